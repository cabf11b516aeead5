/** Finds what equipment does to a channel's spectrum: mains, other narrow lines, and filters. */
package undertone.spectra.interference;
