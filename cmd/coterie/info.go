package main

import (
	"github.com/spf13/cobra"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// graphInfo is the output of `info --json`.
type graphInfo struct {
	Nodes   int            `json:"nodes"`
	Edges   int            `json:"edges"`
	MaxCore int            `json:"maxCore"`
	Notices []string       `json:"notices"`
	Reading reading.Report `json:"reading"`
}

func infoCommand() *cobra.Command {
	var load loadFlags
	var asJSON bool
	command := &cobra.Command{
		Use:     "info FILE...",
		Short:   "Count a graph's nodes, edges and cores, and say how the file was read",
		Args:    cobra.MinimumNArgs(1),
		PreRunE: func(_ *cobra.Command, args []string) error { return load.checkStandardInput(args...) },
		RunE: func(command *cobra.Command, args []string) error {
			opened, err := load.load(command, args)
			if err != nil {
				return err
			}
			g, report := opened.Graph(), opened.Report
			info := graphInfo{g.NodeCount(), g.EdgeCount(), opened.Cores().MaxCore(), []string{}, report}
			for _, notice := range report.Notices {
				info.Notices = append(info.Notices, notice.Text)
			}
			if asJSON {
				return writeJSON(command.OutOrStdout(), info)
			}
			return writeText(command.OutOrStdout(), describeGraph(info))
		},
	}
	load.register(command)
	command.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return command
}
