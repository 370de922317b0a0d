package org.vereda.wps;

import java.awt.RenderingHints;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.vereda.wps.process.VeredaProcess;

/** Offers the processes to GeoServer, to the command line and to any other GeoTools host. */
public final class VeredaProcessFactory implements ProcessFactory {
  /** The prefix of every process id. */
  public static final String NAMESPACE = "vereda";

  private final Map<Name, VeredaProcess> processes = new LinkedHashMap<>();

  public VeredaProcessFactory() {
    this(Catalog.processes());
  }

  /** A factory of other processes than the catalog's, for testing a host. */
  public VeredaProcessFactory(List<VeredaProcess> offered) {
    for (VeredaProcess process : offered) {
      processes.put(new NameImpl(NAMESPACE, process.name()), process);
    }
  }

  /** The last word of the package of one of the catalog's processes, such as terrain. */
  public static String familyOf(String process) {
    return Catalog.processes().stream()
        .filter(offered -> offered.name().equals(process))
        .map(offered -> offered.getClass().getPackageName().replaceFirst(".*\\.", ""))
        .findFirst()
        .orElse("");
  }

  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Vereda");
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString(find(name).title());
  }

  @Override
  public Set<Name> getNames() {
    return Collections.unmodifiableSet(processes.keySet());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(find(name).description());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return find(name).parameters();
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
    return find(name).results();
  }

  @Override
  public Process create(Name name) {
    return new OfferedProcess(find(name));
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1.0.0";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }

  private VeredaProcess find(Name name) {
    VeredaProcess process = processes.get(name);
    if (process == null) {
      throw new IllegalArgumentException("There is no process " + name);
    }
    return process;
  }
}
