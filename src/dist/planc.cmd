@echo off
rem Runs planc. JAVA_HOME picks the Java, 17 or later; PLANC_JAVA_OPTS adds options for it, such as -Xmx256m.
setlocal DisableDelayedExpansion
set "PLANC_JAVA=java.exe"
if not defined JAVA_HOME goto find
rem JAVA_HOME is often set with quotes around it.
set "PLANC_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:find
if exist "%~dp0..\runtime\bin\java.exe" set "PLANC_JAVA=%~dp0..\runtime\bin\java.exe"
if exist "%PLANC_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo planc: error: no Java found; install Java 17 or later 1>&2
exit /b 70

:run
rem The Unix launcher gives the reasons for these.
set "PLANC_TUNING=-XX:+UseSerialGC -XX:-UsePerfData -XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000"
set "PLANC_SPECS=-XX:-C1UpdateMethodData -XX:Tier0ProfilingStartPercentage=100000"
set "PLANC_SPECS=%PLANC_SPECS% -XX:Tier3InvocationThreshold=100 -XX:Tier3CompileThreshold=1000 -XX:Tier3BackEdgeThreshold=10000"
set "PLANC_SPECS=%PLANC_SPECS% -XX:Tier3LoadFeedback=100 -XX:Tier3InvokeNotifyFreqLog=15 -XX:Tier3BackedgeNotifyFreqLog=16"
set "PLANC_SPECS=%PLANC_SPECS% -XX:Tier4InvocationThreshold=300000 -XX:Tier4CompileThreshold=1500000 -XX:Tier4BackEdgeThreshold=1000000"
for %%c in (compile check lock) do if "%~1"=="%%c" set "PLANC_TUNING=%PLANC_TUNING% %PLANC_SPECS%"
for %%c in (evaluate estimate) do if "%~1"=="%%c" set "PLANC_TUNING=%PLANC_TUNING% -XX:MaxNewSize=32m"
if "%~1"=="simulate" set "PLANC_TUNING=%PLANC_TUNING% -XX:MaxNewSize=16m"
rem The JVM's own warnings would go to standard output, and spoil JSON.
"%PLANC_JAVA%" %PLANC_TUNING% -XX:-PrintWarnings -Xlog:disable -Xlog:all=error:stderr %PLANC_JAVA_OPTS% -jar "%~dp0..\lib\planc.jar" %*
exit /b %ERRORLEVEL%
