/** Reads tables of text, whatever their separator, title and decimal mark. */
package undertone.streams.delimited;
