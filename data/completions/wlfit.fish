# fish completion for wlfit and wlfit-kiosk. It serves the command that the file is named for.
set -l command (status basename | string replace .fish '')

# Prints the finished words from the command that is to be started. Fails if there are none, and
# no -- either.
function __wlfit_started_command
    set -l words (commandline -opc)[2..]
    test "$words[1]" = run; and set words $words[2..]
    while set -q words[1]
        switch $words[1]
            case --
                string join -- \n $words[2..]
                return 0
            case --mode --gravity --filter --background --size --aspect --margins --planes --config --check \
                --zoom --crop --rotate --max-scale --sharpness --cursor --shader --shader-options \
                --screen --output --output-scale --output-transform --output-size
                set words $words[3..]
            case '-*'
                set words $words[2..]
            case '*'
                string join -- \n $words
                return 0
        end
    end
    return 1
end

function __wlfit_complete_command
    set -l words (__wlfit_started_command | string escape) (commandline -ct)
    complete --do-complete="$words"
end

set -l flag -c $command -n 'not __wlfit_started_command >/dev/null'
complete -c $command -f -a '(__wlfit_complete_command)'
complete $flag -l mode -x -a 'stretch fit one-to-one fill integer integer-up off' -d 'How the picture meets its box'
complete $flag -l gravity -x -a 'center top bottom left right top-left top-right bottom-left bottom-right' -d 'Where the picture sits'
complete $flag -l filter -x -a 'auto nearest linear sharp detail' -d 'How pixels are blended'
complete $flag -l background -x -d 'The colour of the bars'
complete $flag -l size -x -d 'The size that a scaled window is told'
complete $flag -l aspect -x -d 'The shape of the picture'
complete $flag -l margins -x -d 'Room to leave at the edges'
complete $flag -l zoom -x -d 'A scale for one window'
complete $flag -l crop -x -d 'What to cut off the picture'
complete $flag -l rotate -x -a '0 90 180 270' -d 'A clockwise turn'
complete $flag -l max-scale -x -d 'The largest factor'
complete $flag -l sharpness -x -d 'The strength of the detail filter'
complete $flag -l cursor -x -a 'normal scaled hidden' -d 'Whether the cursor is scaled or hidden'
complete $flag -l fullscreen -d 'Go fullscreen without telling the program'
complete $flag -l confine -d 'Keep the pointer on the picture'
complete $flag -l all -d 'Scale every window'
complete $flag -l planes -x -a 'auto off always' -d 'Whether to use display planes'
complete $flag -l shader -rF -a 'crt pixel-art none' -d 'User shaders'
complete $flag -l shader-options -x -d 'The values of their parameters'
complete $flag -l config -rF -d 'Read another configuration'
complete $flag -l verbose -d 'Log each change of a window'
complete $flag -l help -d 'Show the flags'
complete $flag -l version -d 'Show the version'
if test $command = wlfit
    complete -c $command -n 'test (count (commandline -opc)) = 1' -a run -d 'Scale one program, on any desktop'
    complete $flag -n 'not __fish_seen_subcommand_from run' -l check -rF -d 'Validate a configuration, and start nothing'
    set -a flag -n '__fish_seen_subcommand_from run'
    complete $flag -l nested -d 'Open a window even in a compositor that has wlfit'
end
complete $flag -l screen -x -d 'The only monitor that the program sees'
complete $flag -l linger -d 'Go on while anything that the program started lives'
complete $flag -l headless -d 'Run with no display and no GPU'
complete $flag -l mirror -d 'Show the program on every output'
complete $flag -l output -x -d 'The only output to use'
complete $flag -l output-scale -x -d 'The scale of the output'
complete $flag -l output-transform -x -a 'normal 90 180 270 flipped flipped-90 flipped-180 flipped-270' -d 'How the output is turned'
complete $flag -l output-size -x -d 'The size of the output or the window'
