/** Slides a window along one channel, and fits each window's spectrum. */
package undertone.spectra.window;
