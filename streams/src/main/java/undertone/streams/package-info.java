/** The contracts that every source of samples keeps, live or stored. */
package undertone.streams;
