package shadow

func nativePairings() []pairing { return nil }
