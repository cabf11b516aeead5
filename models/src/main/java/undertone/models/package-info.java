/** Closed-form spectra from biophysical models. */
package undertone.models;
