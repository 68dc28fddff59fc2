<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.poissonkit</groupId>
    <artifactId>poissonkit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>poissonkit-python</artifactId>
  <description>The Java half of the Python package, and the jars of its wheel.</description>

  <properties>
    <module.name>org.poissonkit.python</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-studies</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-formats</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- setup.py names the folder that is to receive this jar and those that it needs. -->
      <id>wheel</id>
      <activation>
        <property><name>wheel.jars</name></property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <outputDirectory>${wheel.jars}</outputDirectory>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.8.1</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals><goal>copy-dependencies</goal></goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${wheel.jars}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
