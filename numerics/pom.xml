<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.poissonkit</groupId>
    <artifactId>poissonkit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>poissonkit-numerics</artifactId>
  <description>Internal building blocks that know nothing of a problem.</description>

  <properties>
    <module.name>org.poissonkit.numerics</module.name>
    <compile.modules>jdk.incubator.vector</compile.modules>
    <generator.classes>${project.build.directory}/generator-classes</generator.classes>
    <butterflies>${project.build.directory}/generated-sources/butterflies</butterflies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
  </dependencies>

  <build>
    <!-- The generator is compiled and run first. What it writes is compiled with the main source. -->
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-generator</id>
            <phase>initialize</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <compileSourceRoots><root>${basedir}/src/main/generator</root></compileSourceRoots>
              <outputDirectory>${generator.classes}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals><goal>java</goal></goals>
            <configuration>
              <mainClass>org.poissonkit.numerics.generator.Generator</mainClass>
              <additionalClasspathElements><element>${generator.classes}</element></additionalClasspathElements>
              <arguments><argument>${butterflies}</argument></arguments>
              <sourceRoot>${butterflies}</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
