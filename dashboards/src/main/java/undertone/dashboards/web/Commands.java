package undertone.dashboards.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.ConflictResponse;
import undertone.dashboards.StreamControls;
import undertone.spectra.BadInputException;

/** Checks what a user asks of a stream, and passes it on. */
final class Commands {
  private static final int LONGEST_TEXT = 500;
  private static final double SLOWEST = 0.1;
  private static final double FASTEST = 1000;

  private Commands() {}

  static void run(Streams streams, JsonNode command) {
    StreamView view = streams.named(command.path("stream").asText());
    if (view.departed()) {
      throw new ConflictResponse("the stream is no longer being analysed");
    }
    StreamControls controls = view.controls;
    String action = command.path("action").asText();
    switch (action) {
      case "calibrate" -> controls.calibrate();
      case "mark" -> controls.mark(text(command));
      case "note" -> controls.note(text(command));
      case "exclude", "include" ->
          controls.exclude(
              Streams.channelOf(view, command.path("channel").asText()), action.equals("exclude"));
      case "new-patient" ->
          controls
              .patient()
              .orElseThrow(
                  () ->
                      new ConflictResponse(
                          "only the monitor that receives a stream can start it afresh"))
              .discharge();
      case "pause", "resume" -> transport(controls).pause(action.equals("pause"));
      case "seek" ->
          transport(controls).seek(number(command, "time_s", 0, transport(controls).durationS()));
      case "speed" -> transport(controls).speed(number(command, "factor", SLOWEST, FASTEST));
      default ->
          throw new BadInputException(
              "action must be one of calibrate, mark, note, exclude, include, new-patient, pause,"
                  + " resume, seek and speed");
    }
  }

  private static StreamControls.Transport transport(StreamControls controls) {
    return controls
        .transport()
        .orElseThrow(() -> new ConflictResponse("only a replay can pause, seek or change speed"));
  }

  private static String text(JsonNode command) {
    JsonNode field = command.path("text");
    String text = field.isTextual() ? field.asText().replaceAll("\\p{Cntrl}", " ").strip() : "";
    if (text.isEmpty() || text.length() > LONGEST_TEXT) {
      throw new BadInputException("text must have 1 to " + LONGEST_TEXT + " characters");
    }
    return text;
  }

  private static double number(JsonNode command, String name, double lowest, double highest) {
    JsonNode field = command.path(name);
    double value = field.isNumber() ? field.asDouble() : Double.NaN;
    if (!Double.isFinite(value) || value < lowest || value > highest) {
      throw new BadInputException(name + " must be a number from " + lowest + " to " + highest);
    }
    return value;
  }
}
