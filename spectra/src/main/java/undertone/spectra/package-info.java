/**
 * Separates an EEG or ECoG spectrum into a broadband, rhythms and a floor, with error bars. Start
 * at {@link undertone.spectra.SpectrumFitter}.
 *
 * <p>This package is the library's public API. Its subpackages serve Undertone itself, and may
 * change in any release.
 */
package undertone.spectra;
