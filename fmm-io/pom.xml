<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fractalfmm</groupId>
    <artifactId>fmm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fmm-io</artifactId>
  <description>File point sources and result writers.</description>

  <dependencies>
    <dependency>
      <groupId>org.fractalfmm</groupId>
      <artifactId>fmm-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
  </dependencies>
</project>
