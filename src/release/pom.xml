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

  <artifactId>vereda-release</artifactId>
  <packaging>pom</packaging>
  <description>The zips of a release.</description>

  <dependencies>
    <dependency>
      <groupId>org.vereda</groupId>
      <artifactId>vereda-app</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>app.xml</descriptor>
                <descriptor>geoserver.xml</descriptor>
                <descriptor>libraries.xml</descriptor>
                <descriptor>../qgis/assembly.xml</descriptor>
                <descriptor>../qgis/standalone.xml</descriptor>
              </descriptors>
              <finalName>vereda-${project.version}</finalName>
              <outputDirectory>../../target/release</outputDirectory>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
