package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "doctor", description = "Not built yet.")
final class DoctorCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("doctor is not built yet");
  }
}
