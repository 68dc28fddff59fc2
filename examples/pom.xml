<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.poissonkit</groupId>
    <artifactId>poissonkit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>poissonkit-examples</artifactId>
  <description>Case files and small programs, all run by tests.</description>

  <properties>
    <module.name>org.poissonkit.examples</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-verification</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
