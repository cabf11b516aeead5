package undertone.spectra.fit;

/** All the scratch memory of a fit. Each thread has one, so that a channel's fitter stays small. */
final class Workspace {
  private static final ThreadLocal<Workspace> OF_THREAD = new ThreadLocal<>();

  final Observation data;
  final Whittle whittle;
  final Scoring scoring;
  final Search search;
  final Readings readings;
  final Octaves outline;
  private final Kernels kernels;

  private Workspace(Kernels kernels, Band band) {
    this.kernels = kernels;
    data = new Observation(band, band.padded);
    whittle = new Whittle(kernels.forOneThread(), data);
    scoring = new Scoring(whittle);
    search = new Search(whittle, scoring);
    readings = new Readings(whittle, scoring);
    outline = new Octaves(band.padded);
  }

  static Workspace of(Kernels kernels, Band band) {
    Workspace workspace = OF_THREAD.get();
    if (workspace == null
        || workspace.kernels != kernels
        || workspace.data.power.length < band.padded) {
      workspace = new Workspace(kernels, band);
      OF_THREAD.set(workspace);
    }
    return workspace;
  }
}
