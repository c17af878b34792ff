@echo off
rem Runs Nelson on Windows. In a checkout it first builds the jar, if that is missing or the source has changed.
setlocal DisableDelayedExpansion

set "home=%~dp0"
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
rem No Java before 17 knows this option.
"%java%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
if errorlevel 1 (
    echo nelson: cannot find Java 17 or later. Install it, or point JAVA_HOME at it. 1>&2
    exit /b 2
)

set "jar=%home%nelson.jar"
if not exist "%home%pom.xml" goto run
set "jar=%home%target\nelson.jar"
call :build
if errorlevel 1 exit /b 2

:run
rem The script "nelson" gives the reasons for these options.
set "loops=org.nelsonsim.internal.kernel.VectorPaths::*"
"%java%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -Xms64m -XX:-UsePerfData -Xlog:disable ^
    -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,%loops%,0.02 ^
    -XX:CompileCommand=BackgroundCompilation,%loops%,false -XX:CompileCommand=dontinline,%loops% ^
    %NELSON_JAVA_OPTIONS% -jar "%jar%" %*
exit /b %ERRORLEVEL%

:build
setlocal
cd /d "%home%"
if not exist target mkdir target
rem A batch file cannot compare two times, so it compares two lists of times and sizes.
call :sources >target\sources.now
fc target\sources.now target\sources.built >nul 2>nul
if not errorlevel 1 if exist "%jar%" exit /b 0
echo nelson: building; the first time this downloads its libraries 1>&2
call mvn -B -Dmaven.test.skip=true package >target\build.log 2>&1 <nul
if errorlevel 1 (
    echo nelson: the build failed. It needs a JDK, and Maven 3.8 or later on the PATH. Its log is target\build.log. 1>&2
    exit /b 2
)
copy /y target\sources.now target\sources.built >nul
exit /b 0

:sources
for %%f in (pom.xml ensembles\*) do echo %%~tf %%~zf %%~nxf
for /r src\main %%f in (*) do echo %%~tf %%~zf %%~nxf
exit /b 0
