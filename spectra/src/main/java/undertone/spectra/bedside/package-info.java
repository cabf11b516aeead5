/**
 * The measures that clinicians trend, and the patterns that they must not miss. These come from the
 * signal as it is: what screening calls a transient stays in.
 */
package undertone.spectra.bedside;
