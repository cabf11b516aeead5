/** Soudry and Meir's neuron with slow ion channels. */
package undertone.models.neuron;
