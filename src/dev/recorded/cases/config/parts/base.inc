# Two senders near node 0 on a channel without shadowing. SN.wirelessChannel.sigma = 0
SN.wirelessChannel.bidirectionalSigma = 0 SN.node[1].xCoor = 10 SN.node[2].yCoor = 12
SN.node[*].Communication.Radio.RadioParametersFile = "../Parameters/Radio/CC2420.txt"
SN.node[*].ApplicationName = "ThroughputTest"
