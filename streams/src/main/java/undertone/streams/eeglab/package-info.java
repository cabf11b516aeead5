/** Reads EEGLAB's {@code .set} files, in MATLAB's formats 5 and 7.3. */
package undertone.streams.eeglab;
