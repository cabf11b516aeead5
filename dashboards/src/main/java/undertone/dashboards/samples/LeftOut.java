package undertone.dashboards.samples;

import undertone.spectra.results.Quality;

/** A stretch of one channel that screening kept from the analysis. */
public record LeftOut(int channel, double fromS, double toS, Quality reason) {}
