/** Tapered periodograms of overlapping segments, and their mean over a window. */
package undertone.spectra.welch;
