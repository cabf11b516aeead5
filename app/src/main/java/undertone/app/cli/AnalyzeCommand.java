package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "analyze", description = "Not built yet.")
final class AnalyzeCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("analyze is not built yet");
  }
}
