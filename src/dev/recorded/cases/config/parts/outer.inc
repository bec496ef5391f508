[General] # The line above is dropped, so the entries below join the including section.
SN.node[0].ResourceManager.initialEnergy = 10 include parts/inner.inc # relative to the input file, not to
this file
