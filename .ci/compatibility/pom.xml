<?xml version="1.0" encoding="UTF-8"?>
<!-- The libraries of the Java programs in this folder. check.sh asks only for their class path. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.fractalfmm</groupId>
  <artifactId>compatibility</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <!-- It brings Javassist, which Flags uses too. -->
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>
