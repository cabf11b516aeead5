package undertone.app.cluster;

import java.util.List;
import undertone.dashboards.alarms.Alarm;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Motif;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;

/** What a stream's listeners are told, in a form that goes to another node's page. */
@SuppressWarnings("ArrayRecordComponent") // Never changed.
sealed interface FeedEntry {
  /** Tells a listener, where the entry is one of its calls as it stands. */
  default void tell(ResultListener listener) {}

  record Described(StreamDescription stream, String node) implements FeedEntry {}

  record Alarmed(List<Alarm> active) implements FeedEntry {}

  /** The samples as 32-bit floats, channel by channel. */
  record Samples(double startS, int count, byte[] uv) implements FeedEntry {}

  record Windows(double timeS, byte[] packed) implements FeedEntry {}

  record Readouts(double timeS, byte[] packed) implements FeedEntry {}

  record Bedside(double timeS, byte[] packed) implements FeedEntry {}

  record Status(StreamStatus status) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.status(status);
    }
  }

  record Motifs(int channel, List<Motif> motifs) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.motifs(channel, motifs);
    }
  }

  record Marked(Marker marker) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.marker(marker);
    }
  }

  record Screened(int channel, double fromS, double toS, Quality reason) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.leftOut(channel, fromS, toS, reason);
    }
  }

  record Gap(double timeS, double durationS) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.gap(timeS, durationS);
    }
  }

  record Jumped(double timeS) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.jumped(timeS);
    }
  }

  record Rate(double rateHz) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.measuredRate(rateHz);
    }
  }

  record Task(TaskMap map) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.task(map);
    }
  }

  record LongRange(List<LongRangeMeasure> measures) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.longRange(measures);
    }
  }

  record Warning(String text) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.warning(text);
    }
  }

  record RecorderFault(String text) implements FeedEntry {
    @Override
    public void tell(ResultListener listener) {
      listener.recorderFault(text);
    }
  }
}
