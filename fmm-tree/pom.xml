<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fractalfmm</groupId>
    <artifactId>fmm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fmm-tree</artifactId>
  <description>The 2^d-tree, its subdivision strategies and its interaction lists.</description>

  <dependencies>
    <dependency>
      <groupId>org.fractalfmm</groupId>
      <artifactId>fmm-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
