/** The inner loops that Java does not vectorise by itself, each as a plain loop and in vectors. */
package undertone.spectra.kernels;
