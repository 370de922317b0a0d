<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip that QGIS installs: one folder, named after the plugin. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>vereda</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>component.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
