<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vereda</groupId>
    <artifactId>vereda</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>vereda-terrain</artifactId>
  <description>Cheapest paths, cost fields and Voronoi diagrams on triangulated terrain.</description>

  <properties>
    <library.jars.phase>package</library.jars.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vereda</groupId>
      <artifactId>vereda-planar</artifactId>
    </dependency>
  </dependencies>
</project>
