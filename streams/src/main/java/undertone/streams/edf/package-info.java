/** Reads EDF, EDF+ and BDF, and writes EDF+. */
package undertone.streams.edf;
