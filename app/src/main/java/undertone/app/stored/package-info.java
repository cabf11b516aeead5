/** Everything that the program writes to disk, but for raw recordings. */
package undertone.app.stored;
