@echo off
rem Runs Fractal FMM from an unpacked archive. libexec\launch.sh explains the JVM's options.
rem JAVA_HOME picks the JDK. JAVA_OPTS holds JVM options, which override those below.
setlocal EnableExtensions DisableDelayedExpansion
for %%d in ("%~dp0..") do set "FMM_ROOT=%%~fd"

set "FMM_JAVA=java.exe"
if defined JAVA_HOME set "FMM_JAVA=%JAVA_HOME:"=%\bin\java.exe"

set "FMM_VERSION="
for /f "tokens=2,3" %%a in ('""%FMM_JAVA%" -version 2>&1"') do if "%%~a"=="version" set "FMM_VERSION=%%~b"
if not defined FMM_VERSION goto missing
for /f "delims=.-+" %%v in ("%FMM_VERSION%") do if %%v LSS 17 goto old

rem The JVM refuses to start with two collectors.
set "FMM_COLLECTOR=-XX:+UseParallelGC"
set | findstr /r /i /c:"^_*J[A-Z_]*OPT[A-Z]*=.*-XX:+Use[A-Z0-9]*GC\>" >nul && set "FMM_COLLECTOR="

set "FMM_LOOPS=org.fractalfmm.numerics.Vector*::*"
set "FMM_EARLY=-XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=150000"
set "FMM_EARLY=%FMM_EARLY% -XX:Tier4BackEdgeThreshold=400000"
set "FMM_EARLY=%FMM_EARLY% -XX:CompileCommand=CompileThresholdScaling,%FMM_LOOPS%,0.005"
for /f "delims=.-+" %%v in ("%FMM_VERSION%") do if %%v LSS 25 set "FMM_EARLY="
"%FMM_JAVA%" %FMM_COLLECTOR% -XX:MaxRAMPercentage=75 -XX:CompileCommand=quiet %FMM_EARLY% ^
  "-XX:CompileCommand=BackgroundCompilation,%FMM_LOOPS%,false" ^
  "-XX:CompileCommand=dontinline,%FMM_LOOPS%" ^
  "-XX:CompileCommand=dontinline,org.fractalfmm.engine.kernel.*::evaluate*" ^
  "-XX:CompileCommand=dontinline,org.fractalfmm.engine.passes.direct.DirectSum::*" ^
  "-XX:CompileCommand=dontinline,org.fractalfmm.chebyshev.*::*pack" ^
  "-XX:CompileCommand=dontinline,org.fractalfmm.chebyshev.*::l2p" ^
  "-XX:CompileCommand=dontinline,org.fractalfmm.numerics.Matrix::*Rows" ^
  -XX:+DisplayVMOutputToStderr -Xlog:disable "-Xlog:all=warning,cds*=off:stderr" ^
  "-Dfmm.home=%FMM_ROOT%" %JAVA_OPTS% --module-path "%FMM_ROOT%\lib" ^
  --add-modules ALL-DEFAULT,jdk.incubator.vector ^
  --module org.fractalfmm.cli/org.fractalfmm.cli.Main %*
exit /b %ERRORLEVEL%

:missing
>&2 echo fmm: cannot run "%FMM_JAVA%"; install Java 17 or newer, and set JAVA_HOME to its folder
exit /b 1

:old
>&2 echo fmm: "%FMM_JAVA%" is Java %FMM_VERSION%, which is too old; install Java 17 or newer, and set JAVA_HOME to its folder
exit /b 1
