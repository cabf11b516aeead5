/** Opens a recording of any format, with its sidecars. */
package undertone.streams.files;
