<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.basedir}/../../wps-processes/target/vereda-wps.jar</source>
      <destName>vereda-wps-${project.version}.jar</destName>
    </file>
    <!-- The zip is unpacked into WEB-INF/lib, among the licences of other extensions. -->
    <file>
      <source>${project.basedir}/../../LICENSE</source>
      <outputDirectory>licenses</outputDirectory>
      <destName>vereda-LICENSE.txt</destName>
    </file>
    <file>
      <source>${project.basedir}/../../docs/geoserver.md</source>
      <destName>vereda-README.md</destName>
    </file>
  </files>
</assembly>
