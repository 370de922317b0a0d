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
    <!-- No test here depends on the clock, so two JVMs share them. -->
    <forkCount>2</forkCount>
    <library.jars.phase>package</library.jars.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vereda</groupId>
      <artifactId>vereda-planar</artifactId>
    </dependency>
    <dependency>
      <!-- For its TIFF reader. -->
      <groupId>org.datasyslab</groupId>
      <artifactId>geotools-wrapper</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/VectorLanes.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <!-- An incubating module always draws a warning, and is hidden from a "release". -->
          <execution>
            <id>vector-api</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration combine.self="override">
              <includes>
                <include>**/VectorLanes.java</include>
              </includes>
              <release combine.self="override" />
              <source>17</source>
              <target>17</target>
              <failOnWarning>false</failOnWarning>
              <showWarnings>false</showWarnings>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>-implicit:none</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <configuration>
          <sourceFileExcludes>
            <sourceFileExclude>**/grid/*.java</sourceFileExclude>
          </sourceFileExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
