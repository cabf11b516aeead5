package undertone.spectra.results;

/**
 * One measure of the slow fluctuations of one series.
 *
 * @param series "broadband", "exponent", or a rhythm band's name
 * @param measure "dfa", "allan", "fano", "cv" or "periodogram"
 * @param fromS the shortest scale behind the value
 * @param toS the longest
 */
public record LongRangeMeasure(
    int channel, String series, String measure, double value, double fromS, double toS) {}
