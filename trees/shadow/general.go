package shadow

import (
	"rangelab/trees/partition"
	"rangelab/trees/rangetree"
	"rangelab/trees/unionfind"
)

// generalPairings are those of the methods that are not made for one structure.
func generalPairings() []pairing {
	tree, forest := is[*rangetree.Tree], is[*unionfind.Forest]
	return []pairing{
		{Blocks, rangeTree, tree, startBlocks, recoverBlocks},
		{Copy, rangeTree, tree, startCopy, recoverCopy},
		{Copy, partitioned, is[*partition.Tree], startCopy, recoverCopy},
		{Checkpoint, rangeTree, tree, startCheckpoint, recoverCheckpoint},
		{Checkpoint, unionFind, forest, startCheckpoint, recoverCheckpoint},
		changesOf(rangeTree, tree, listsOfTree),
		changesOf(unionFind, forest, cellsOfForest),
		worstCaseOf(WorstCase, rangeTree, tree, listsOfTree),
		worstCaseOf(WorstCase, unionFind, forest, cellsOfForest),
	}
}
