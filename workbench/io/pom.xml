<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.poissonkit</groupId>
    <artifactId>poissonkit-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>poissonkit-io</artifactId>
  <description>Fields in and out of NumPy, classic NetCDF, CSV and VTK files.</description>

  <properties>
    <module.name>org.poissonkit.io</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
