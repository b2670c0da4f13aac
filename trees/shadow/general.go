package shadow

func generalPairings() []pairing { return nil }
