<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip that QGIS installs: one folder, named after the plugin. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>vereda</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>../qgis/vereda</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>*.py</include>
        <include>*.svg</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../qgis/vereda/metadata.txt</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>../../LICENSE</source>
    </file>
  </files>
</assembly>
