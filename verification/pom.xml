<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.poissonkit</groupId>
    <artifactId>poissonkit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>poissonkit-verification</artifactId>
  <description>Formulas, manufactured solutions, the catalogue, studies and reports.</description>

  <properties>
    <module.name>org.poissonkit.verification</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-discretization</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-direct-sparse</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-spectral</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-adi-ccd</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-embedded</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.poissonkit</groupId>
      <artifactId>poissonkit-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <!-- Draws the charts. LGPL; its sibling JFreeSVG is GPL, so Batik writes the SVG. -->
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.19</version>
      <exclusions>
        <exclusion>
          <groupId>org.apache.xmlgraphics</groupId>
          <artifactId>xmlgraphics-commons</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Only for Liberation Sans (SIL Open Font License), so that figures need no system font. -->
      <groupId>com.github.librepdf</groupId>
      <artifactId>openpdf-fonts-extra</artifactId>
      <version>1.3.43</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.24.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
