package org.vereda.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.vereda.wps.VeredaProcessFactory;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.VeredaProcess;

/** What a process declares, in the terms of the command line and of the reference page. */
record Declaration(
    String name,
    String title,
    String description,
    List<Input> inputs,
    Parameter<?> result,
    Process process) {
  private static final int EXAMPLE_WIDTH = 90;
  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z\\d])(?=[A-Z])");

  /** What an input takes. */
  enum Kind {
    LAYER,
    RASTER,
    NUMBER,
    INTEGER,
    FLAG,
    CHOICE,
    NAME,
    TEXT
  }

  record Input(Parameter<?> parameter) {
    String name() {
      return parameter.key;
    }

    String option() {
      return "--" + kebabCase(name());
    }

    String description() {
      return String.valueOf(parameter.metadata.get(VeredaProcess.MEANING));
    }

    boolean isRequired() {
      return parameter.minOccurs > 0;
    }

    boolean isRepeatable() {
      return parameter.maxOccurs != 1;
    }

    boolean takesData() {
      return kind() == Kind.LAYER || kind() == Kind.RASTER;
    }

    boolean standsInFor(Input other) {
      return description().contains("Give this or " + other.name() + ".");
    }

    Kind kind() {
      Class<?> type = parameter.type;
      if (type == SimpleFeatureCollection.class) {
        return Kind.LAYER;
      } else if (type == GridCoverage2D.class) {
        return Kind.RASTER;
      } else if (type == Double.class) {
        return Kind.NUMBER;
      } else if (type == Integer.class) {
        return Kind.INTEGER;
      } else if (type == Boolean.class) {
        return Kind.FLAG;
      } else if (!choices().isEmpty()) {
        return Kind.CHOICE;
      }
      return description().contains(" An attribute of ") ? Kind.NAME : Kind.TEXT;
    }

    List<String> choices() {
      return parameter.metadata.get(Parameter.OPTIONS) instanceof List<?> options
          ? options.stream().map(String::valueOf).toList()
          : List.of();
    }

    /** The default as a user would write it, or the empty string. */
    String fallback() {
      Object sample = parameter.sample;
      if (sample instanceof Number number) {
        return Numbers.show(number.doubleValue());
      }
      return sample == null || sample.equals(false) ? "" : sample.toString();
    }
  }

  static List<Declaration> allOf(ProcessFactory factory) {
    return factory.getNames().stream().map(name -> of(factory, name)).toList();
  }

  private static Declaration of(ProcessFactory factory, Name name) {
    return new Declaration(
        name.getLocalPart(),
        factory.getTitle(name).toString(),
        factory.getDescription(name).toString(),
        factory.getParameterInfo(name).values().stream().map(Input::new).toList(),
        factory.getResultInfo(name, null).values().iterator().next(),
        factory.create(name));
  }

  String command() {
    return kebabCase(name);
  }

  boolean givesRaster() {
    return result.type == GridCoverage2D.class;
  }

  /**
   * The inputs that it cannot do without. Of two that stand in for each other, the first will do.
   */
  List<Input> essentialInputs() {
    List<Input> essential = new ArrayList<>();
    for (Input input : inputs) {
      if (input.isRequired()
          || (inputs.stream().anyMatch(input::standsInFor)
              && essential.stream().noneMatch(input::standsInFor))) {
        essential.add(input);
      }
    }
    return essential;
  }

  /** The last word of its package in the catalog, such as terrain. */
  String family() {
    return VeredaProcessFactory.familyOf(name);
  }

  /** A command with its essential inputs, in lines that fit a terminal. */
  String example() {
    StringBuilder text = new StringBuilder("vereda " + command());
    essentialInputs().forEach(input -> append(text, input.option() + " " + exampleValue(input)));
    append(text, "--output result" + (givesRaster() ? ".tif" : ".gpkg"));
    return text.toString();
  }

  private static void append(StringBuilder command, String option) {
    int width = command.length() - command.lastIndexOf("\n") + option.length();
    command.append(width > EXAMPLE_WIDTH ? " \\\n    " : " ").append(option);
  }

  private static String exampleValue(Input input) {
    return switch (input.kind()) {
      case LAYER -> kebabCase(input.name()) + ".geojson";
      case RASTER -> kebabCase(input.name()) + ".tif";
      case CHOICE -> input.choices().get(0);
      default -> input.kind().name();
    };
  }

  private static String kebabCase(String name) {
    return WORD_START.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
  }
}
