pragma solidity ^0.8.20;

/// A ledger of deposits that earn interest by the day.
contract Savings is Owned {
    struct Account { uint256 balance; uint64 since; bool frozen; }

    mapping(address => Account) private accounts;
    address[] public holders;
    uint256 constant RATE = 12e14;

    event Moved(address indexed holder, int256 change, uint256 balance);
    error TooLittle(uint256 wanted, uint256 held);

    modifier open(address holder) {
        require(!accounts[holder].frozen && holder != address(0), "the account is frozen");
        _;
    }

    function interest(Account memory account) internal view returns (uint256 earned) {
        uint256 elapsed = (block.timestamp - account.since) / 1 days;
        for (uint256 day = 0; day < elapsed && day < 365; day++) {
            earned += (account.balance + earned) * RATE / 10 ** 18;
        }
    }

    function deposit() external payable open(msg.sender) {
        Account storage account = accounts[msg.sender];
        if (account.since == 0) {
            holders.push(msg.sender);
        } else {
            account.balance += interest(account);
        }
        account.balance += msg.value;
        account.since = uint64(block.timestamp);
        emit Moved(msg.sender, int256(msg.value), account.balance);
    }

    function withdraw(uint256 amount) external open(msg.sender) returns (bool sent) {
        uint256 held = accounts[msg.sender].balance + interest(accounts[msg.sender]);
        if (amount > held) revert TooLittle({ wanted: amount, held: held });
        accounts[msg.sender] = Account(held - amount, uint64(block.timestamp), false);
        (sent, ) = msg.sender.call{ value: amount }("");
        emit Moved(msg.sender, sent ? -int256(amount) : int256(0), held - amount);
    }
}

