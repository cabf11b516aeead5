@echo off
rem Runs Undertone. JAVA_HOME picks the Java, and UNDERTONE_JAVA_OPTS adds to its options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0jvm.options" %UNDERTONE_JAVA_OPTS% "-Dundertone.config=%~dp0..\config" -jar "%~dp0..\undertone.jar" %*
exit /b %ERRORLEVEL%
