/** The stream description and the sample formats that LSL and XDF share. */
package undertone.streams.description;
