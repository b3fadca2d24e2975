# fish completion for wlfitctl

function __wlfitctl_names
    printf '%s\n' mode gravity filter background size aspect margins \
        zoom crop rotate max_scale sharpness fullscreen confine cursor planes shader shader_options
end

function __wlfitctl_settings
    switch (commandline -ct)
        case 'mode=*'
            printf 'mode=%s\n' stretch fit one-to-one fill integer integer-up off
        case 'gravity=*'
            printf 'gravity=%s\n' center top bottom left right top-left top-right bottom-left bottom-right
        case 'filter=*'
            printf 'filter=%s\n' auto nearest linear sharp detail
        case 'rotate=*'
            printf 'rotate=%s\n' 0 90 180 270
        case 'fullscreen=*'
            printf 'fullscreen=%s\n' true false toggle
        case 'confine=*'
            printf 'confine=%s\n' true false
        case 'cursor=*'
            printf 'cursor=%s\n' normal scaled hidden
        case 'planes=*'
            printf 'planes=%s\n' auto off always
        case 'shader=*'
            printf 'shader=%s\n' crt pixel-art none
        case '*'
            printf '%s=\n' (__wlfitctl_names)
    end
end

set -l command -c wlfitctl -n 'not __fish_seen_subcommand_from list set cycle reset save wait reload info run'
complete -c wlfitctl -f
complete $command -a list -d 'Describe each window'
complete $command -a set -d 'Change a window'
complete $command -a cycle -d 'Go on to the next mode'
complete $command -a reset -d 'Forget what set and cycle did'
complete $command -a save -d 'Make what set did a rule'
complete $command -a wait -d 'Wait until a window has been in a frame'
complete $command -a reload -d 'Read the configuration again'
complete $command -a info -d 'Describe the compositor, for a bug report'
complete $command -a run -d 'Start a program with settings of its own'
complete -c wlfitctl -n '__fish_seen_subcommand_from reset' -a '(__wlfitctl_names)'
complete -c wlfitctl -n '__fish_seen_subcommand_from set run' -a '(__wlfitctl_settings)'
complete -c wlfitctl -l id -x -d 'The window with this id'
complete -c wlfitctl -l app-id -x -d 'Every window whose app id matches'
complete -c wlfitctl -l timeout -x -d 'How long to wait, in seconds'
complete -c wlfitctl -l json -d 'Print one JSON object'
complete -c wlfitctl -l help -d 'Show the commands and flags'
complete -c wlfitctl -l version -d 'Show the version'
