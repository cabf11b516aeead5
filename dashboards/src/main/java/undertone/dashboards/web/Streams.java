package undertone.dashboards.web;

import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.List;
import undertone.dashboards.StreamControls;
import undertone.spectra.results.StreamDescription;

/** The streams on the page. One that has departed stays a while, so that its loss is seen. */
final class Streams {
  private static final int MOST_DEPARTED = 2;

  private volatile List<StreamView> views = List.of();
  private volatile String notice = "";
  private int lastId;

  /** Takes the place of an earlier stream of the same name. */
  synchronized StreamView add(StreamDescription stream, StreamControls controls) {
    StreamView added = new StreamView(++lastId, stream, controls, System::nanoTime);
    List<StreamView> next = new ArrayList<>(views);
    next.replaceAll(view -> view.description.name().equals(stream.name()) ? added : view);
    // A bed is only ever given up for another stream, and is not lost.
    next.removeIf(view -> view.departed() && view.controls.patient().isPresent());
    if (!next.contains(added)) {
      next.add(added);
    }
    List<StreamView> departed = next.stream().filter(StreamView::departed).toList();
    next.removeAll(departed.subList(0, Math.max(0, departed.size() - MOST_DEPARTED)));
    views = List.copyOf(next);
    return added;
  }

  List<StreamView> all() {
    return views;
  }

  List<StreamSummary> summaries() {
    return views.stream().map(StreamView::summary).toList();
  }

  /** The stream of this name; with an empty name, the only one. */
  StreamView named(String name) {
    List<StreamView> now = views;
    if (name.isEmpty() && now.size() == 1) {
      return now.get(0);
    }
    return now.stream()
        .filter(view -> view.description.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new NotFoundResponse(
                    "there is no stream named '" + name + "'; /api/streams lists them"));
  }

  static int channelOf(StreamView view, String label) {
    List<StreamDescription.Channel> channels = view.description.channels();
    for (int channel = 0; channel < channels.size(); channel++) {
      if (channels.get(channel).label().equals(label)) {
        return channel;
      }
    }
    throw new NotFoundResponse("there is no channel '" + label + "'; /api/streams lists them");
  }

  String notice() {
    return notice;
  }

  void notice(String text) {
    notice = text;
  }
}
