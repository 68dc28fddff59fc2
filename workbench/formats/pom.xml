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

  <artifactId>poissonkit-formats</artifactId>
  <description>Readers of HDF5, NetCDF-4, MATLAB, PNG and TIFF files, which poissonkit-io finds as services.</description>

  <properties>
    <module.name>org.poissonkit.formats</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.13.0</version>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <version>0.5.15</version>
    </dependency>
  </dependencies>
</project>
