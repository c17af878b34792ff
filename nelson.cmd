@echo off
rem Runs Nelson on Windows. In a checkout it first builds the jar, if that is missing or the source has changed.
setlocal DisableDelayedExpansion

set "home=%~dp0"
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
call :findjava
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
set "arrays=org.nelsonsim.internal.kernel.VectorArrays::*"
set "kernels=org.nelsonsim.internal.kernel.*::*"
set "defaults=-XX:+UseSerialGC -Xms64m"
set "plain=true"
for %%v in (NELSON_JAVA_OPTIONS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%v set "plain=false"
if %plain%==true goto launch
rem The user's own collector, or a smaller heap, clashes with the defaults.
"%java%" -XX:+IgnoreUnrecognizedVMOptions %defaults% %NELSON_JAVA_OPTIONS% -Dnelson.probe=true -jar "%jar%" >nul 2>nul <nul
if errorlevel 1 set "defaults="

:launch
"%java%" -XX:+IgnoreUnrecognizedVMOptions %defaults% -XX:-UsePerfData -Xlog:disable ^
    -XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=300 -XX:Tier3CompileThreshold=5000 ^
    -XX:Tier3BackEdgeThreshold=20000 -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 ^
    -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000 -XX:ProfileMaturityPercentage=2 ^
    -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,%kernels%,0.1 ^
    -XX:CompileCommand=CompileThresholdScaling,%loops%,0.002 ^
    -XX:CompileCommand=BackgroundCompilation,%loops%,false -XX:CompileCommand=dontinline,%loops% ^
    -XX:CompileCommand=CompileThresholdScaling,%arrays%,0.002 ^
    -XX:CompileCommand=BackgroundCompilation,%arrays%,false -XX:CompileCommand=dontinline,%arrays% ^
    -Dnelson.defaultOptions=%plain% %NELSON_JAVA_OPTIONS% -Dnelson.markExit=true -jar "%jar%" %*
rem Nelson adds 64 to its exit code. A 0 or a 1 is thus Java's own, and must not pass for a verdict.
set "code=%ERRORLEVEL%"
if %code%==64 exit /b 0
if %code%==65 exit /b 1
if %code%==66 exit /b 2
if %code%==67 exit /b 3
if not %code%==0 if not %code%==1 exit /b %code%
echo nelson: Java did not start, or was stopped. Check NELSON_JAVA_OPTIONS, JAVA_TOOL_OPTIONS and JDK_JAVA_OPTIONS. 1>&2
exit /b 2

:findjava
setlocal
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="
rem No Java before 17 knows this option.
"%java%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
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
