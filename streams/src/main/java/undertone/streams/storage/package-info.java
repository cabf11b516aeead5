/** The parts from which the readers and writers of all file formats are built. */
package undertone.streams.storage;
