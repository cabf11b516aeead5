package undertone.spectra;

/**
 * A peak above the broadband.
 *
 * @param centreHz its frequency
 * @param widthHz twice its Gaussian's standard deviation
 * @param heightDb its height over the broadband, with the floor subtracted
 * @param powerUv2 its power above the broadband, within the band
 * @param subtractive true above about 60 Hz, where a peak adds to the broadband instead of
 *     multiplying it: compare such peaks by power, not by height
 */
public record Rhythm(
    double centreHz, double widthHz, double heightDb, double powerUv2, boolean subtractive) {}
