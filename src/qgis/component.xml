<?xml version="1.0" encoding="UTF-8"?>
<!-- The plugin's own files, which both of its zips hold. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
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
</component>
