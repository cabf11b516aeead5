package undertone.app.run;

import undertone.app.stored.BackgroundWriter;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;

/** Adds the trouble with writing results to the recorder's own, so that one alarm covers both. */
final class WriterWatch implements SampleSource {
  private final SampleSource source;
  private final BackgroundWriter writer;
  private String recorderTrouble = "";
  private String told = "";

  WriterWatch(SampleSource source, BackgroundWriter writer) {
    this.source = source;
    this.writer = writer;
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public SourceEvent next() {
    String lost = writer.trouble();
    String trouble =
        !recorderTrouble.isEmpty() || lost.isEmpty()
            ? recorderTrouble
            : "results are not being saved: " + lost;
    if (!trouble.equals(told)) {
      told = trouble;
      return new SourceEvent.RecorderFault(trouble);
    }
    SourceEvent event = source.next();
    if (event instanceof SourceEvent.RecorderFault fault) {
      recorderTrouble = fault.text();
      return SourceEvent.Pause.IDLE;
    }
    return event;
  }

  @Override
  public void keep(Marker marker) {
    source.keep(marker);
  }

  @Override
  public void close() {
    source.close();
  }
}
